# Without a project name, Compose names the volume after this file's directory. A copy of this file in another
# directory would then start an empty store.
name: onefold

services:
  onefold:
    build: ../..
    image: onefold
    restart: unless-stopped
    environment:
      ONEFOLD_ACCESS_KEY: ${ONEFOLD_ACCESS_KEY:?set it to the access key ID of the root key}
      ONEFOLD_SECRET_KEY: ${ONEFOLD_SECRET_KEY:?set it to the secret of the root key}
      ONEFOLD_METRICS_TOKEN: ${ONEFOLD_METRICS_TOKEN:-}
      ONEFOLD_LOG_FORMAT: json
    ports:
      - "9000:9000"
      - "127.0.0.1:9001:9001"
    volumes:
      - data:/data
    # Must be longer than --grace-seconds (600 by default), so that running requests can finish.
    stop_grace_period: 630s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging:
      driver: local

volumes:
  data:
