salmon_warehouse:
  target: build
  outputs:
    build:
      type: duckdb
      path: ../build.duckdb
      threads: 2
      config_options:
        autoinstall_known_extensions: false
      settings:
        memory_limit: "{{ env_var('SALMON_WAREHOUSE_MEMORY', '2GB') }}"
