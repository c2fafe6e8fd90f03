apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -uncertainty
labels:
  - pairs: {app.kubernetes.io/component: uncertainty}
    includeSelectors: true
