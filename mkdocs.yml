# `make docs` copies the pages into build/pages, and builds the site from there.
site_name: lpcli
docs_dir: build/pages
site_dir: build/site
use_directory_urls: false  # so that it can be read from the disk

theme:
  name: readthedocs
  highlightjs: false  # which would be fetched from elsewhere

extra_css: [docs/site.css]

markdown_extensions: [pymdownx.superfences, {pymdownx.highlight: {noclasses: true}}]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            heading_level: 3
            show_root_heading: true
            show_source: false
            show_bases: false
            merge_init_into_class: true
            members_order: source
            filters:
              - "!^_"
              # These serve the package itself.
              - "!^(variant|sign|lower|upper|with_.*|minimisation|.*codes.*|start_for|remains_in|has_wide_gap)$"
              - "!^(tables|reasons_as_dict|showing|iterate)$"

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Start:
      - Overview: README.md
      - Tutorial: docs/tutorial.md
      - docs/installing.md
      - Examples: examples/README.md
  - By job:
      - docs/integer.md
      - docs/explaining.md
      - docs/what-if.md
      - Troubleshooting: docs/troubleshooting.md
      - docs/proofs.md
      - docs/batch.md
      - docs/converting.md
      - docs/python.md
      - docs/solver.md
      - docs/studying.md
  - From other tools:
      - docs/adapters.md
      - docs/energy.md
      - docs/metabolism.md
      - docs/ampl.md
  - Reference:
      - docs/command-line.md
      - docs/options-file.md
      - docs/formats.md
      - docs/results.md
      - docs/api.md
      - docs/methods.md
      - docs/performance.md
  - Development:
      - docs/architecture.md
      - docs/testing.md
      - Netlib: netlib/README.md
      - Infeasible models: netlib/infeasible/README.md
      - Benchmark models: benchmarks/models/README.md
      - Earlier releases: tests/released/README.md
