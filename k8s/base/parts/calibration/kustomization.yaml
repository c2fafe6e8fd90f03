apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -calibration
labels:
  - pairs: {app.kubernetes.io/component: calibration}
    includeSelectors: true
patches:
  # It parses a certificate of up to 8 MiB in memory.
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 1Gi}
