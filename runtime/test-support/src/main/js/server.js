// An OPC UA server on loopback that demands encryption and a login. Arguments: the port, and a folder for its certificates.
const ua = require("node-opcua");

async function main(port, folder) {
  const certificates = name => new ua.OPCUACertificateManager({ rootFolder: `${folder}/${name}`, automaticallyAcceptUnknownCertificate: true });
  const server = new ua.OPCUAServer({
    port,
    host: "127.0.0.1",
    hostname: "127.0.0.1",
    securityModes: [ua.MessageSecurityMode.SignAndEncrypt],
    securityPolicies: [ua.SecurityPolicy.Basic256Sha256],
    allowAnonymous: false,
    userManager: { isValidUser: (user, password) => user === "service" && password === "right-secret" },
    serverCertificateManager: certificates("applications"),
    userCertificateManager: certificates("users"),
  });
  await server.initialize();
  const space = server.engine.addressSpace;
  const namespace = space.registerNamespace("urn:example");
  const add = (name, dataType, value, accessLevel, status) => namespace
    .addVariable({ organizedBy: space.rootFolder.objects, browseName: name, nodeId: `s=${name}`, dataType, accessLevel, userAccessLevel: accessLevel })
    .setValueFromSource({ dataType, value }, status);
  add("Ambient", "Float", 21.5, "CurrentRead");
  add("Shift", "Int16", 0, "CurrentRead | CurrentWrite");
  add("Broken", "Double", 20, "CurrentRead", ua.StatusCodes.BadSensorFailure);
  await server.start();
  console.log("listening");
}

main(Number(process.argv[2]), process.argv[3]);
