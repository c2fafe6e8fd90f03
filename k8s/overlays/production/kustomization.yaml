# Copy this folder, and put in your own image, host and bucket.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: extrema
resources: [../../base, ingress.yaml]
images:
  - {name: extrema, newTag: 0.2.0}
replicas:
  - {name: extrema-gateway, count: 3}
  - {name: extrema-archive, count: 3}
configMapGenerator:
  - name: extrema-settings
    behavior: merge
    literals:
      - EXTREMA_PUBLIC_URL=https://archive.example.org
      - EXTREMA_TITLE=Archive of weather extremes
      - EXTREMA_FILES=s3://example-bucket/evidence
