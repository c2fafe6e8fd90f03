apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -checks
labels:
  - pairs: {app.kubernetes.io/component: checks}
    includeSelectors: true
patches:
  # It holds a case's series in memory.
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 4Gi}
