# Apply with kubectl apply -k, after making the secrets as docs/deploy.md shows.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - postgres.yaml
  - silos.yaml
  - services.yaml
  - policies.yaml
images:
  # Set newName to where you pushed the image.
  - name: lgcp
    newName: lgcp
    newTag: 0.1.0
