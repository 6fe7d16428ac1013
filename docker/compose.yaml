# NEO4J_PASSWORD=<8 characters or more> docker compose -f docker/compose.yaml up --build
name: neo4j-sparsify

services:
  neo4j:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?set NEO4J_PASSWORD to a password of 8 characters or more}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_server_memory_heap_max__size: ${NEO4J_HEAP:-2g}
    ports:
      - "127.0.0.1:7474:7474"
      - "127.0.0.1:7687:7687"
    volumes:
      - data:/data

volumes:
  data:
