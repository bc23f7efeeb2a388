apiVersion: apps/v1
kind: Deployment
metadata:
  name: lgcp-silo
spec:
  replicas: 3
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  selector:
    matchLabels: { app.kubernetes.io/name: lgcp-silo }
  template:
    metadata:
      labels: { app.kubernetes.io/name: lgcp-silo }
    spec:
      automountServiceAccountToken: false
      # The variables of a service named lgcp-… would look like settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: lgcp-silo }
      containers:
        - name: silo
          image: lgcp
          args: [silo]
          env:
            - name: LGCP_ADVERTISE
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
            - name: LGCP_THREADS
              valueFrom: { resourceFieldRef: { resource: requests.cpu } }
            - name: LGCP_TOKEN
              valueFrom: { secretKeyRef: { name: lgcp, key: token } }
            - name: DB_PASSWORD
              valueFrom: { secretKeyRef: { name: lgcp, key: db-password } }
            - { name: LGCP_DB, value: "Host=lgcp-postgres;Database=lgcp;Username=lgcp;Password=$(DB_PASSWORD)" }
            - { name: LGCP_TLS_CA, value: /tls/ca.crt }
            - { name: LGCP_TLS_CERT, value: /tls/silo.crt }
            - { name: LGCP_TLS_KEY, value: /tls/silo.key }
            - { name: LGCP_HTTPS_CERT, value: /tls/silo.crt }
            - { name: LGCP_HTTPS_KEY, value: /tls/silo.key }
          ports:
            - { name: silo, containerPort: 11111 }
            - { name: gateway, containerPort: 30000 }
            - { name: https, containerPort: 8080 }
          startupProbe:
            httpGet: { path: /healthz, port: https, scheme: HTTPS }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: { path: /healthz, port: https, scheme: HTTPS }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: https, scheme: HTTPS }
            periodSeconds: 5
            timeoutSeconds: 5
          # No CPU limit: throttling a busy silo would delay its answers to the others' probes.
          resources:
            requests: { cpu: "2", memory: 6Gi, ephemeral-storage: 1Gi }
            limits: { memory: 6Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
            - { name: uploads, mountPath: /tmp }
      volumes:
        - name: tls
          secret: { secretName: lgcp-tls, defaultMode: 288 } # 0440
        - name: uploads
          emptyDir: { sizeLimit: 10Gi }
