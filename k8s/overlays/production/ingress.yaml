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
          - path: /
            pathType: Prefix
            backend:
              service: {name: extrema-gateway, port: {name: http}}
