# The build image needs Maven and JDK 17 or later.
# The runtime image needs only java on its PATH, and glibc for LMDB and zstd.
ARG BUILD_IMAGE=maven:3-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -pl server -am package \
    && mkdir -p /volume/data \
    && chmod 700 /volume/data

FROM ${RUNTIME_IMAGE}
COPY --from=build /source/server/target/onefold.jar /source/LICENSE /opt/onefold/
COPY --from=build --chown=10001:10001 /volume/ /
USER 10001:10001
ENV ONEFOLD_DATA=/data ONEFOLD_HOST=0.0.0.0
VOLUME /data
EXPOSE 9000 9001
HEALTHCHECK --interval=30s --timeout=15s --start-period=60s \
    CMD ["java", "-XX:TieredStopAtLevel=1", "-jar", "/opt/onefold/onefold.jar", "health"]
ENTRYPOINT ["java", "-jar", "/opt/onefold/onefold.jar"]
CMD ["serve"]
