# Services also migrate when they start. This job shows a failure before any of them is replaced.
apiVersion: batch/v1
kind: Job
metadata:
  name: extrema-migrate
spec:
  backoffLimit: 3
  ttlSecondsAfterFinished: 600
  template:
    metadata:
      labels: {app.kubernetes.io/name: extrema, app.kubernetes.io/component: migrate}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: extrema
          image: extrema
          args: [migrate]
          envFrom:
            - configMapRef: {name: extrema-settings}
            - secretRef: {name: extrema-connections}
          resources:
            requests: {cpu: 50m, memory: 64Mi}
            limits: {memory: 256Mi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: keys, mountPath: /etc/extrema/keys, readOnly: true}
            - {name: tls, mountPath: /etc/extrema/tls, readOnly: true}
      volumes:
        - {name: keys, secret: {secretName: extrema-keys}}
        - {name: tls, secret: {secretName: extrema-tls}}
