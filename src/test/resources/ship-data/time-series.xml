<?xml version="1.0" encoding="utf-8"?>
<sdt:Package xmlns:sdt="urn:ISO19848:SHIP_DATA_TRANSPORT">
  <sdt:Header><sdt:ShipID>IMO9074729</sdt:ShipID></sdt:Header>
  <sdt:TimeSeriesData>
    <sdt:DataConfiguration><sdt:ID>tern</sdt:ID><sdt:TimeStamp>2024-01-01T00:00:00Z</sdt:TimeStamp></sdt:DataConfiguration>
    <sdt:TabularData>
      <sdt:DataChannelID id="1">p1</sdt:DataChannelID>
      <sdt:DataChannelID id="2">x</sdt:DataChannelID>
      <sdt:DataSet timeStamp="2024-03-01T10:00:00Z"><sdt:Value ref="2">7</sdt:Value><sdt:Value ref="1" quality="0">350</sdt:Value></sdt:DataSet>
      <sdt:DataSet timeStamp="2024-03-01T10:01:00Z"><sdt:Value ref="1" quality="Bad">0</sdt:Value></sdt:DataSet>
      <sdt:DataSet timeStamp="2024-03-01T10:02:00Z"><sdt:Value ref="3">0</sdt:Value></sdt:DataSet>
    </sdt:TabularData>
    <sdt:EventData>
      <sdt:DataSet timeStamp="2024-03-01T10:03:00Z" quality="0"><sdt:DataChannelID>a1</sdt:DataChannelID><sdt:Value>HIGH</sdt:Value></sdt:DataSet>
    </sdt:EventData>
  </sdt:TimeSeriesData>
</sdt:Package>
