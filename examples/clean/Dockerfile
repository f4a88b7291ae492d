# syntax=docker/dockerfile:1
ARG NODE_VERSION=22

FROM node:${NODE_VERSION}-slim AS build
WORKDIR /src
COPY package.json package-lock.json ./
RUN --mount=type=cache,target=/root/.npm npm ci
COPY . .
RUN <<EOT
set -e
npm run build
for file in dist/*.map; do
    if [ -f "$file" ]; then rm "$file"; fi
done
npm prune --omit=dev
EOT

FROM node:${NODE_VERSION}-slim
LABEL org.opencontainers.image.title="Example service"
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates tini \
    && mkdir -p "/var/lib/app/$(uname -m)" \
    && rm -rf /var/lib/apt/lists/*
ENV NODE_ENV=production \
    PORT=8080
WORKDIR /app
COPY --from=build --chown=node:node /src/node_modules node_modules
COPY --from=build --chown=node:node /src/dist dist
USER node
EXPOSE ${PORT}
HEALTHCHECK --interval=30s CMD ["node", "dist/ping.js"]
ENTRYPOINT ["tini", "--"]
CMD ["node", "dist/server.js"]
