# pnpm fails on an install script that is neither allowed nor denied. These packages work without theirs.
allowBuilds:
  esbuild: false
  msgpackr-extract: false
