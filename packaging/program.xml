<?xml version="1.0" encoding="UTF-8"?>
<!-- All that it takes to run reweave. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <files>
    <file>
      <source>packaging/bin/${native.launcher}</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>packaging/jvm.options</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${project.build.directory}/reweave.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${project.build.directory}/onnxruntime-${onnxruntime.platform}.jar</source>
      <outputDirectory>lib</outputDirectory>
      <destName>onnxruntime-${onnxruntime.version}.jar</destName>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <excludes>
        <exclude>com.microsoft.onnxruntime:onnxruntime</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</component>
