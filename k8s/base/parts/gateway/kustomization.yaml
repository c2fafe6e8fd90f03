apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -gateway
labels:
  - pairs: {app.kubernetes.io/component: gateway}
    includeSelectors: true
patches:
  # It has no database, broker or token key. A request with files takes several times its 24 MiB while it is read.
  - target: {kind: Deployment}
    patch: |
      - {op: remove, path: /spec/template/spec/containers/0/envFrom/1}
      - {op: remove, path: /spec/template/spec/containers/0/volumeMounts/0}
      - {op: remove, path: /spec/template/spec/volumes/0}
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 1Gi}
  - target: {kind: Service}
    patch: |
      - {op: replace, path: /spec/ports/0, value: {name: http, port: 8080, targetPort: http}}
