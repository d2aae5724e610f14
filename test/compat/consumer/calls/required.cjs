module.exports = {
  core: require('annolens'),
  designTypes: require('annolens/design-types'),
  metadata: require('annolens/metadata'),
  scan: require('annolens/scan'),
  io: require('annolens/io'),
  reader: require('annolens/static'),
  plugin: require('annolens/plugin'),
  signatures: require('annolens/signatures'),
};
