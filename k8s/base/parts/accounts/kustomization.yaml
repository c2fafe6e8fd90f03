apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -accounts
labels:
  - pairs: {app.kubernetes.io/component: accounts}
    includeSelectors: true
patches:
  # It alone holds the key that signs tokens.
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/volumes/0/secret/secretName, value: extrema-keys-accounts}
