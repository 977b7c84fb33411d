<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.driftless</groupId>
    <artifactId>parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../cnf</relativePath>
  </parent>
  <artifactId>model.kinematics</artifactId>
  <description>Location errors of a rotary table as X, Y and Z errors</description>

  <dependencies>
    <dependency>
      <groupId>org.driftless</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.driftless</groupId>
      <artifactId>files</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-geometry</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
