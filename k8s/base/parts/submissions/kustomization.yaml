apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../workload]
nameSuffix: -submissions
labels:
  - pairs: {app.kubernetes.io/component: submissions}
    includeSelectors: true
