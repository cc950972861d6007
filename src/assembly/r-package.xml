<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>r-package</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <baseDirectory>iidcheck</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/r</directory>
      <outputDirectory/>
      <excludes>
        <exclude>configure</exclude>
        <exclude>tools/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>src/r/vignettes</directory>
      <outputDirectory>inst/doc</outputDirectory>
    </fileSet>
  </fileSets>
  <files>
    <file><source>${project.build.directory}/iidcheck.jar</source><outputDirectory>inst/java</outputDirectory></file>
    <file><source>workflows/jvm.options</source><outputDirectory>inst/java</outputDirectory></file>
  </files>
</assembly>
