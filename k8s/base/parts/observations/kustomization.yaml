apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -observations
labels:
  - pairs: {app.kubernetes.io/component: observations}
    includeSelectors: true
patches:
  # It holds the files of a load in memory, up to four of 256 MiB, with their values.
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 4Gi}
