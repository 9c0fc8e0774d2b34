FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY .mvn .mvn
COPY pom.xml .
COPY schemas schemas
COPY config config
COPY src/main src/main
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
# A named volume takes its owner from the folder that it is first mounted on.
RUN apt-get update && apt-get install --yes --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --no-create-home fleetrisk \
 && install -d -o fleetrisk /data /tokens /scrape \
 && printf '#!/bin/sh\nexec java $JAVA_OPTS -jar /opt/fleetrisk.jar "$@"\n' > /usr/local/bin/fleetrisk \
 && chmod 755 /usr/local/bin/fleetrisk
COPY --from=build /build/target/fleetrisk.jar /opt/fleetrisk.jar
COPY config /config
ENV JAVA_OPTS="-Xmx1g -XX:+ExitOnOutOfMemoryError" \
    FLEETRISK_CONFIG=/config \
    FLEETRISK_DATA_DIR=/data \
    FLEETRISK_HTTP_HOST=0.0.0.0 \
    FLEETRISK_TOKENS_FILE=/tokens/tokens.csv
USER 10001
WORKDIR /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=120s \
  CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/health/ready"]
ENTRYPOINT ["fleetrisk"]
CMD ["run"]
