<?xml version="1.0" encoding="UTF-8"?>
<!-- AppStream asks for a domain. The project has none, so these are the ones reserved for examples. -->
<component type="desktop-application">
  <id>org.example.bitmend</id>
  <name>Bitmend</name>
  <summary>Inspect and transfer error-corrected data</summary>
  <developer_name>The Bitmend developers</developer_name>
  <url type="homepage">https://bitmend.example.org/</url>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Bitmend moves files over bad networks and serial lines with error correction, and shows
      every codeword and every repair. It is for firmware engineers, and for those who teach or learn
      error-correcting codes.
    </p>
    <ul>
      <li>Follow a transfer bit by bit, live or from a saved log</li>
      <li>Open pcap and pcapng captures, and recover the files in them</li>
      <li>Work Hamming, parity, CRC and Reed-Solomon codes step by step, and compare them under noise</li>
    </ul>
  </description>
  <launchable type="desktop-id">bitmend.desktop</launchable>
  <provides>
    <binary>bitmend</binary>
    <binary>bitmend-cli</binary>
    <mediatype>application/x-pcapng</mediatype>
    <mediatype>application/vnd.tcpdump.pcap</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
