# gRPC only from Extrema's own pods, and HTTP only from the monitoring namespace.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: extrema
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: extrema}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: extrema}
      ports: [{port: 7100}]
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports: [{port: 8080}]
---
# The gateway also hears the ingress controller, and reaches only the services and DNS.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: extrema-gateway
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: extrema, app.kubernetes.io/component: gateway}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: ingress}
      ports: [{port: 8080}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: extrema}
      ports: [{port: 7100}]
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
