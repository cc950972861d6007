# From the repository's root: docker build -f containers/Dockerfile -t iidcheck .
FROM debian:trixie-slim AS build
RUN apt-get update && apt-get install -y --no-install-recommends default-jdk-headless maven
COPY . /src
RUN cd /src && mvn -B -q package -Dmaven.test.skip=true \
 && mkdir /opt/iidcheck && tar -xzf target/iidcheck-*.tar.gz -C /opt/iidcheck --strip-components=1 \
 && chmod -R a+rX /opt/iidcheck

FROM debian:trixie-slim
# Nextflow needs ps, from procps.
RUN apt-get update && apt-get install -y --no-install-recommends default-jre-headless procps \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/iidcheck /opt/iidcheck
# The first start writes the class archive.
RUN ln -s /opt/iidcheck/bin/iidcheck* /usr/local/bin/ && iidcheck --version
# No USER: a task must write its work folder, whoever owns it. iidcheck needs no home and no account.
CMD ["iidcheck", "--help"]
