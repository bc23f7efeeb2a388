# PostgreSQL and silos with mutual TLS, HTTPS and a token. docs/deploy.md has the steps.
name: lgcp

x-silo: &silo
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    LGCP_DB: Host=postgres;Database=lgcp;Username=lgcp;Password=${LGCP_DB_PASSWORD:?set it in deploy/.env}
    LGCP_TOKEN: ${LGCP_TOKEN:?set it in deploy/.env}
    LGCP_TLS_CA: /run/secrets/ca.crt
    LGCP_TLS_CERT: /run/secrets/silo.crt
    LGCP_TLS_KEY: /run/secrets/silo.key
    LGCP_HTTPS_CERT: /run/secrets/silo.crt
    LGCP_HTTPS_KEY: /run/secrets/silo.key
  secrets: [ca.crt, silo.crt, silo.key]
  depends_on:
    postgres:
      condition: service_healthy
  # A silo that the others have voted out exits, and rejoins when it starts again.
  restart: unless-stopped
  stop_grace_period: 40s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  postgres:
    image: postgres:15
    command: ["postgres", "-c", "max_connections=500"]
    environment:
      POSTGRES_DB: lgcp
      POSTGRES_USER: lgcp
      POSTGRES_PASSWORD: ${LGCP_DB_PASSWORD:?set it in deploy/.env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "lgcp"]
      interval: 2s
      retries: 30
    restart: unless-stopped

  # The silo that this machine talks to. It computes like the others.
  front:
    <<: *silo
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:30000:30000"]

  worker:
    <<: *silo
    deploy:
      replicas: 2

volumes:
  postgres:

secrets:
  ca.crt:
    file: certs/ca.crt
  silo.crt:
    file: certs/silo.crt
  silo.key:
    file: certs/silo.key
