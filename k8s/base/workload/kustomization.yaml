# What every part has. Each folder of ../parts gives it a name and a label.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [workload.yaml]
