# Else the volume is named after this directory, and a copy of the file elsewhere would start an empty store.
name: onefold

services:
  onefold:
    build: ../..
    image: onefold
    restart: unless-stopped
    environment:
      ONEFOLD_ACCESS_KEY: ${ONEFOLD_ACCESS_KEY:?the root key needs a name}
      ONEFOLD_SECRET_KEY: ${ONEFOLD_SECRET_KEY:?the root key needs a secret}
      ONEFOLD_METRICS_TOKEN: ${ONEFOLD_METRICS_TOKEN:-}
      ONEFOLD_LOG_FORMAT: json
    ports:
      - "9000:9000"
      - "127.0.0.1:9001:9001"
    volumes:
      - data:/data
    # Longer than --grace-seconds.
    stop_grace_period: 630s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging:
      driver: local

volumes:
  data:
