// A webpack loader. Univer names its own development server in two checks of links, and a deployed site must name no local address.
module.exports = (source) => source.replaceAll("localhost", "host.invalid");
