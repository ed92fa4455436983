using NoiseValidation.Formats;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Tests.Inputs;

public class OptionalCellTests
{
    [Theory]
    [InlineData("#DIV/0!", "is not a number")]
    [InlineData("-999", "is outside 0 to 160")]
    [InlineData("n/a", "stands for no value")]
    public void ABadOptionalNumberCostsItsCell(string cell, string cause)
    {
        var read = InputKinds.Events.From(
            "station,time,sel_db,lamax_db\nA,2025-03-24T10:00:01Z,85,74\n"
                + $"A,2025-03-24T10:10:01Z,86,{cell}\nA,2025-03-24T10:20:01Z,87,{cell}\n"
        );
        Assert.Equal([74, null, null], read.Records.Select(found => found.LamaxDb));
        Assert.Empty(read.Rejected);
        string note = Assert.Single(read.Log.Notes);
        Assert.StartsWith("2 cells of lamax_db were taken as empty (first on line 3", note);
        Assert.Contains($"'{cell}' {cause}", note);
    }

    [Fact]
    public void AFlightKeepsItsTypeBesideBadCells()
    {
        var read = InputKinds.Flights.From(
            "flight,type,airline,destination_km,operation\nQQ7,A320,#REF!,#VALUE!,circuit\n"
        );
        var flight = Assert.Single(read.Records);
        Assert.Equal(("A320", "", null), (flight.Type, flight.Airline, flight.DestinationKm));
        Assert.Equal(3, read.Log.Notes.Count());
    }

    [Fact]
    public void ABadOptionalTimeCostsItsCell()
    {
        var read = InputKinds.Tracks.From(
            "time,icao24,lat,lon,baroaltitude,lastposupdate\n1748865601,abc123,52.3,4.7,400,-999\n"
        );
        Assert.Equal(1748865601, Assert.Single(read.Records).Time);
        Assert.Contains(read.Log.Notes, note => note.StartsWith("1 cell of lastposupdate", StringComparison.Ordinal));
    }

    [Fact]
    public void ACellWhoseLossWouldMakeAWrongNumberCostsItsRow()
    {
        var flights = InputKinds.Flights.From("flight,type,date\nQQ7,A320,#REF!\nQQ8,A320,\n");
        Assert.Equal(2, Assert.Single(flights.Rejected).Line);
        var stations = InputKinds.Stations.From("station,lat,lon,height_m,elevation_m\nA,52,5,6,-999\nB,52,5,6,\n");
        Assert.Equal(2, Assert.Single(stations.Rejected).Line);
    }

    [Fact]
    public void ANeededColumnWithNoValueInRangeRefusesTheFile()
    {
        static string Weather(string temperature) =>
            "time,temperature_c,humidity_pct,pressure_hpa,wind_mps,wind_from_deg,rain_mm\n"
            + string.Concat(
                Enumerable.Range(10, 4).Select(hour => $"2025-03-24T{hour}:00Z,{temperature},70,1013,2,90,0\n")
            );

        Reading.Refuses(() => InputKinds.Weather.From(Weather("288.2")), "Celsius", "temperature_k");
        Assert.Equal(4, InputKinds.Weather.From(Weather("-999")).Records.Count);
    }

    [Fact]
    public void ATableOfFactsMayLoseNoCell()
    {
        var source = Source.Strict(Reading.File("type,offset_db\nB738,#REF!\n"), "type", "offset_db");
        var offset = source.Number("offset_db", -30, 30, required: false);
        Reading.Refuses(() => source.Rows(offset.Optional).ToList(), "line 2", "not a number");
    }
}
