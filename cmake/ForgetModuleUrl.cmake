# Emscripten's module names its WebAssembly by `import.meta.url`, though ours is handed the bytes. A bundler
# would follow that and pack them twice, and a classic worker has no such URL.
file(READ "${MODULE}" code)
string(REPLACE "import.meta.url" "\"file:///\"" code "${code}")
file(WRITE "${MODULE}" "${code}")
