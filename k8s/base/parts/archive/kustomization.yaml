apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -archive
labels:
  - pairs: {app.kubernetes.io/component: archive}
    includeSelectors: true
patches:
  # It alone holds the log's key.
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/volumes/0/secret/secretName, value: extrema-keys-archive}
