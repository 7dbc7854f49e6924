packages:
  - packages/*
  - apps/*
  - checks

# No dependency's install script runs.
ignoredBuiltDependencies:
  - esbuild # only checks for its binary, which is an optional dependency
  - hnswlib-node # the benchmark that uses it compiles it
  - onnxruntime-node # downloads CUDA libraries; those for the CPU are in the package
  - protobufjs # only warns about version ranges
  - sqlite3 # comes with @keyv/test-suite, and is never loaded

# pnpm installs a workspace package's optional peers. Only the install checks need Next.js, and they fetch it.
overrides:
  "@cache/tiered>next": "-"
