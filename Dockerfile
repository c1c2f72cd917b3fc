FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 \
    ROSTERWEB_DATA_DIR=/var/lib/rosterweb \
    ROSTERWEB_CACHE_DIR=/var/cache/rosterweb \
    ROSTERWEB_HOST=0.0.0.0

COPY requirements.txt /src/
RUN pip install --no-cache-dir --requirement /src/requirements.txt

COPY pyproject.toml README.md /src/
COPY rosterweb /src/rosterweb
COPY solver /src/solver
COPY static /src/static
COPY templates /src/templates
RUN pip install --no-cache-dir --no-deps /src \
    && useradd --uid 10001 --create-home rosterweb \
    && install --directory --owner rosterweb --mode 700 "$ROSTERWEB_DATA_DIR" "$ROSTERWEB_CACHE_DIR"

USER 10001
WORKDIR /home/rosterweb
EXPOSE 8000
CMD ["rosterweb", "serve"]
