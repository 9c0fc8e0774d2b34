<?xml version="1.0" encoding="utf-8"?>
<Package xmlns="urn:ISO19848:SHIP_DATA_TRANSPORT">
  <Header><ShipID>IMO9074729</ShipID></Header>
  <TimeSeriesData><TabularData>
    <DataChannelID id="1">PT101</DataChannelID>
    <DataSet timeStamp="2024-12-18T10:00:00Z"><Value ref="1" quality="0">1.0</Value></DataSet>
  </TabularData></TimeSeriesData>
</Package>
