apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -checks
labels:
  - pairs: {app.kubernetes.io/component: checks}
    includeSelectors: true
patches:
  # It holds a case's series in memory. A case near the limits needs this much, and a usual one a few MiB.
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 7Gi}
