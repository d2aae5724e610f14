module.exports = {
  core: require('annolens'),
  designTypes: require('annolens/design-types'),
  scan: require('annolens/scan'),
  io: require('annolens/io'),
};
