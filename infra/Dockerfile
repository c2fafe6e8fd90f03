# From the root of the repository: docker build -f infra/Dockerfile -t extrema .
FROM rust:1.95-bookworm AS build
WORKDIR /source
COPY Cargo.toml Cargo.lock ./
COPY .cargo .cargo
COPY crates crates
COPY examples examples
COPY locales locales
COPY proto proto
COPY tests/system tests/system
RUN cargo build --locked --release

FROM debian:bookworm-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates \
 && rm -rf /var/lib/apt/lists/* \
 && install -d -o 10001 -g 10001 /var/lib/extrema
COPY --from=build /source/target/release/extrema /usr/local/bin/extrema
USER 10001:10001
ENV EXTREMA_DATA=/var/lib/extrema EXTREMA_LISTEN=0.0.0.0:8080 EXTREMA_LOG=info EXTREMA_LOG_JSON=true
VOLUME /var/lib/extrema
EXPOSE 8080 7100
ENTRYPOINT ["extrema"]
CMD ["serve"]
