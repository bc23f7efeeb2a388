# Build from the repository's root: docker build -f deploy/Dockerfile -t lgcp .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json .editorconfig Directory.*.props ./
COPY src src
RUN dotnet publish src/Lgcp.Cli -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN install -d -o "$APP_UID" -g "$APP_UID" /data
COPY --from=build /app /app
USER $APP_UID
WORKDIR /data
VOLUME /data
# .NET checks no certificate for a user without a home, as when a platform picks the user id.
ENV HOME=/data
# On all interfaces, a silo starts only with TLS, HTTPS and a token, or with LGCP_TRUSTED_NETWORK=true.
ENV LGCP_LISTEN=0.0.0.0 LGCP_STORE=/data/store.db ASPNETCORE_HTTP_PORTS=
EXPOSE 11111 30000 8080
ENTRYPOINT ["/app/lgcp"]
CMD ["silo"]
