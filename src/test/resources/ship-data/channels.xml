<?xml version="1.0" encoding="utf-8"?>
<Package xmlns="urn:ISO19848:SHIP_DATA_DEFINITION">
  <Header>
    <ShipID>IMO9074729</ShipID>
    <DataChannelListID><ID>tern</ID><TimeStamp>2024-01-01T00:00:00Z</TimeStamp></DataChannelListID>
  </Header>
  <DataChannelList>
    <DataChannel>
      <DataChannelID>
        <LocalID>
          /pump/oil/pressure
        </LocalID>
        <ShortID>p1</ShortID>
      </DataChannelID>
      <Property><Unit><UnitSymbol>kPa</UnitSymbol></Unit></Property>
    </DataChannel>
    <DataChannel>
      <DataChannelID><LocalID>/pump/trip</LocalID><ShortID>a1</ShortID></DataChannelID>
      <Property><DataChannelType><Type>Alert</Type></DataChannelType><AlertPriority>Warning</AlertPriority></Property>
    </DataChannel>
  </DataChannelList>
</Package>
