# The steps of scripts/try-fresh-debian: a fresh Debian, a user with sudo, and the README's two
# commands. `--target demo` stops before the tests, and `--build-arg DEBIAN=12` takes Debian 12.
ARG DEBIAN=13
FROM docker.io/library/debian:${DEBIAN} AS demo

RUN apt-get update \
 && apt-get install -y --no-install-recommends sudo git \
 && useradd --create-home --shell /bin/bash user \
 && echo 'user ALL=(ALL) NOPASSWD: ALL' > /etc/sudoers.d/user

COPY --chown=user:user . /home/user/fakeims
USER user
WORKDIR /home/user/fakeims
ENV LANG=C.UTF-8 PATH=/home/user/fakeims/build/bin:/usr/local/bin:/usr/bin:/bin

RUN scripts/demo
CMD ["fakeims", "--help"]

FROM demo AS test
RUN scripts/test
