# Neo4j with the plugin installed. Build from the project's root:
#   docker build -f docker/Dockerfile -t neo4j-sparsify .
ARG NEO4J_TAG=5.26

# The jar is built on the builder's own platform, with the native libraries of the image's.
FROM --platform=$BUILDPLATFORM maven:3.9-eclipse-temurin-17 AS build
ARG TARGETARCH
WORKDIR /build
COPY pom.xml ./
COPY src/main src/main
RUN case "$TARGETARCH" in \
      amd64) platform=linux-x86_64 ;; \
      arm64) platform=linux-arm64 ;; \
      *) echo "ND4J has no native libraries for '$TARGETARCH'. Build for amd64 or arm64, with BuildKit." >&2; exit 1 ;; \
    esac \
 && mvn -B -q -DskipTests -Dplatform="$platform" package

FROM neo4j:${NEO4J_TAG}
ARG TARGETARCH
# ND4J needs libgomp, and bundles it only for amd64. The official image is built on Debian or, with a -ubi tag, Red Hat.
RUN if [ "$TARGETARCH" = arm64 ]; then \
      if command -v apt-get >/dev/null; then \
        apt-get update && apt-get install -y --no-install-recommends libgomp1 && apt-get clean; \
      else \
        microdnf install -y libgomp && microdnf clean all; \
      fi; \
    fi
# A mount on /plugins takes the place of this folder, and must then hold the jar itself.
COPY --from=build --chown=neo4j:neo4j /build/target/neo4j-sparsify.jar /var/lib/neo4j/plugins/
