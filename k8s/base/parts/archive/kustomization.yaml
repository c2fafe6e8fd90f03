apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -archive
labels:
  - pairs: {app.kubernetes.io/component: archive}
    includeSelectors: true
patches:
  # It alone holds the log's key. It holds all the records of an import in memory.
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/volumes/0/secret/secretName, value: extrema-keys-archive}
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 3Gi}
