# Nothing expires, so the data that was written under this model opens the same way on any later day.
partitions: 2
silentAfter: 30000d
hourlyWindowsOpenFor: 15000d
dailyWindowsOpenFor: 15000d
retention: 30000d
