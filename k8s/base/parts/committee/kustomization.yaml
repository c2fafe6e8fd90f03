apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -committee
labels:
  - pairs: {app.kubernetes.io/component: committee}
    includeSelectors: true
