namespace NoiseValidation.Analysis.Lists;

/// <summary>
/// Makes a pass of each listed event, and flags what a list cannot be trusted for. No flag depends on a level, so none
/// chooses by the size of the error.
/// </summary>
/// <param name="events">All of the day's, and those around it.</param>
internal sealed class ListedPasses(Airport airport, IReadOnlyList<NoiseEvent> events)
{
    /// <summary>Under this, a barometric height cannot be told from the runway's.</summary>
    private const double LeastAirborneM = 30;

    /// <summary>No monitor stands nearer to a flight path than this.</summary>
    private const double LeastDistanceM = 20;

    /// <summary>
    /// A height may exceed its distance by this share, for rounding and for the microphone's own height.
    /// </summary>
    private const double OverheadSlack = 0.03;

    /// <summary>The length of an event whose list gives none: that of a near pass, 10 dB down.</summary>
    private const double UsualDurationS = 20;

    /// <summary>Two events of one flight this near in time are parts of one pass.</summary>
    private const double OnePassS = 120;

    private readonly HashSet<(string Station, double Time)> overlapping = Overlapping(events);

    /// <param name="flights">The period's listed ones, as <see cref="ListedFlights"/> built them.</param>
    public List<Match> Of(Period period, IEnumerable<Flight> flights) =>
        [
            .. from pair in ListedMovement.In(period, events.Where(ListedMovement.HasGeometry)).Zip(flights)
            from heard in pair.First.Events
            select PassOf(heard, pair.First, pair.Second),
        ];

    /// <summary>A maximum is taken to lie in the middle of its event.</summary>
    private static HashSet<(string Station, double Time)> Overlapping(IEnumerable<NoiseEvent> all)
    {
        static Period SpanOf(NoiseEvent heard) =>
            new Period(heard.Time, heard.Time).Widened((heard.DurationS ?? UsualDurationS) / 2);

        HashSet<(string Station, double Time)> found = [];
        foreach (var station in all.GroupBy(heard => heard.Station))
        {
            NoiseEvent? lastToEnd = null;
            foreach (var heard in station.OrderBy(heard => SpanOf(heard).Start))
            {
                if (lastToEnd is not null && SpanOf(lastToEnd).Overlaps(SpanOf(heard)))
                {
                    found.UnionWith([(station.Key, lastToEnd.Time), (station.Key, heard.Time)]);
                }

                lastToEnd = lastToEnd is null || SpanOf(heard).End > SpanOf(lastToEnd).End ? heard : lastToEnd;
            }
        }

        return found;
    }

    private Match PassOf(NoiseEvent heard, ListedMovement movement, Flight flight)
    {
        double distanceM = Math.Max(1, heard.Listing.DistanceM.GetValueOrDefault());
        double aboveM = heard.Listing.HeightM.GetValueOrDefault();
        var pass = new Match
        {
            Basis = Basis.List,
            FlightNumber = flight.Number,
            Station = heard.Station,
            Type = flight.Details.Type,
            ClosestTime = heard.Time,
            HeardTime = heard.Time,
            DistanceM = distanceM,
            ElevationDeg = Units.Degrees(Math.Asin(Math.Clamp(aboveM / distanceM, -1, 1))),
            HeightM = aboveM + airport.Microphone(airport.SiteAt(heard.Station, heard.Time)).Z,
            Status = MatchStatus.Matched,
            Event = heard,
        };
        return pass with { Flags = [.. heard.Flags, .. FlagsOf(heard, pass, movement)] };
    }

    private IEnumerable<EventFlag> FlagsOf(NoiseEvent heard, Match pass, ListedMovement movement)
    {
        if (heard.Listing.Doubt != ListingDoubt.None)
        {
            yield return heard.Listing.Doubt == ListingDoubt.SeveralFlights
                ? EventFlag.SeveralFlights
                : EventFlag.SeveralRunways;
        }

        bool IsOtherPart(NoiseEvent other) =>
            other.Station == heard.Station && other.Time != heard.Time && Math.Abs(other.Time - heard.Time) < OnePassS;
        if (overlapping.Contains((heard.Station, heard.Time)))
        {
            yield return EventFlag.Overlap;
        }
        else if (movement.Events.Exists(IsOtherPart))
        {
            yield return EventFlag.Split;
        }

        if (
            pass.DistanceM < LeastDistanceM
            || Math.Abs(heard.Listing.HeightM.GetValueOrDefault()) > (1 + OverheadSlack) * pass.DistanceM
        )
        {
            yield return EventFlag.ImpossibleGeometry;
        }
        else if (pass.HeightM < LeastAirborneM)
        {
            yield return EventFlag.OnGround;
        }

        if (heard.Type.Length > 0 && heard.Type != pass.Type)
        {
            yield return EventFlag.OtherType;
        }
    }
}
