# One instance without backups. To use a managed database, leave this file out and change LGCP_DB in silos.yaml.
apiVersion: v1
kind: Service
metadata:
  name: lgcp-postgres
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: lgcp-postgres }
  ports:
    - { name: postgres, port: 5432, targetPort: postgres }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: lgcp-postgres
spec:
  serviceName: lgcp-postgres
  replicas: 1
  selector:
    matchLabels: { app.kubernetes.io/name: lgcp-postgres }
  template:
    metadata:
      labels: { app.kubernetes.io/name: lgcp-postgres }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: postgres
          image: postgres:15
          args: [postgres, -c, max_connections=500]
          env:
            - { name: POSTGRES_DB, value: lgcp }
            - { name: POSTGRES_USER, value: lgcp }
            - { name: PGDATA, value: /var/lib/postgresql/data/lgcp }
            - name: POSTGRES_PASSWORD
              valueFrom: { secretKeyRef: { name: lgcp, key: db-password } }
          ports:
            - { name: postgres, containerPort: 5432 }
          readinessProbe:
            exec: { command: [pg_isready, -h, 127.0.0.1, -U, lgcp] }
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /var/lib/postgresql/data }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 20Gi }
