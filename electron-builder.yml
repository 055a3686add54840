appId: dev.termlens.app
productName: termlens
directories:
  output: release

# Every dependency is inside these bundles.
files:
  - dist/app
  - dist/electron-*.cjs
  - dist/search-thread*.cjs
npmRebuild: false
publish: null

linux:
  target: AppImage
  category: Development
mac:
  target: dmg
  category: public.app-category.developer-tools
win:
  target: nsis
