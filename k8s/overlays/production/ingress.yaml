# The controller must pass bodies of 256 MiB.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: extrema
spec:
  tls:
    - {hosts: [archive.example.org], secretName: extrema-public-tls}
  rules:
    - host: archive.example.org
      http:
        paths:
          - path: /metrics
            pathType: Prefix
            backend:
              service: {name: extrema-nowhere, port: {number: 8080}}
          - path: /
            pathType: Prefix
            backend:
              service: {name: extrema-gateway, port: {name: http}}
---
# An Ingress cannot refuse a path, but it can send one to a Service that has no pods.
apiVersion: v1
kind: Service
metadata:
  name: extrema-nowhere
spec:
  ports: [{port: 8080}]
