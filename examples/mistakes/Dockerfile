ENV MODE=production
FROM alpine:3.22
MAINTAINER Platform team
RUN <<'EOT'
    set -e
    apk add --no-cache curl
    EOT
CMD ["app", "--migrate"]
CMD ['app', '--serve']
