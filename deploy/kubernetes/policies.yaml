apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: lgcp-silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: lgcp-silo }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lgcp-silo
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: lgcp-silo }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: https }, { port: gateway }]
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: lgcp-silo }
      ports: [{ port: silo }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lgcp-postgres
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: lgcp-postgres }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: lgcp-silo }
      ports: [{ port: postgres }]
