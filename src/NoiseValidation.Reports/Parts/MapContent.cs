namespace NoiseValidation.Reports.Parts;

/// <summary>A station on a map.</summary>
/// <param name="ErrorDb">Null where it has none, or the map does not show errors.</param>
/// <param name="Link">To its own view, if it has one.</param>
internal sealed record MapStation(string Name, Point3 Position, double? ErrorDb = null, string? Link = null)
{
    public string Label => ErrorDb is null ? Name : $"{Name} {Show.Signed(ErrorDb)}";
}

/// <summary>A runway, under the names of both its directions.</summary>
internal sealed record MapStrip(string Name, Point3 Start, Point3 End);

/// <summary>What a map shows.</summary>
internal sealed record MapContent(
    string Title,
    Airport Airport,
    MapScenery Scenery,
    IReadOnlyList<MapStation> Stations,
    IReadOnlyList<ContourSet> Contours
)
{
    /// <summary>Two runways are the directions of one strip if each starts this near the other's end.</summary>
    private const double SameStripM = 150;

    public IReadOnlyList<Trajectory> Tracks { get; init; } = [];

    /// <summary>By which the ground is shaded, if it is.</summary>
    public MapChange? Change { get; init; }

    /// <summary>Where a difference that a calibration makes rests on no measurement.</summary>
    public Contour? Unmeasured => Change?.After.Doubt?.Unmeasured;

    /// <summary>Where any of its maps has no value. Null if that is nowhere in the picture.</summary>
    public Contour? Gaps => field ??= FindGaps();

    public IEnumerable<Point3[]> Rings => Contours.SelectMany(set => set.Contours).SelectMany(contour => contour.Rings);

    public MapFrame Frame =>
        field ??= new([
            .. Strips.SelectMany(strip => new[] { strip.Start, strip.End }),
            .. Stations.Select(station => station.Position),
            .. Rings.SelectMany(ring => ring),
        ]);

    public IReadOnlyList<MapStrip> Strips => field ??= FindStrips();

    /// <summary>The parts of the tracks that lie on the map, a point every few seconds.</summary>
    public IEnumerable<IReadOnlyList<Point3>> TrackLines()
    {
        const int everyS = 6;
        foreach (var track in Tracks)
        {
            var points = track.Positions.ToArray().Where((_, i) => i % everyS == 0).ToList();
            int first = points.FindIndex(Frame.Shows);
            if (first >= 0)
            {
                yield return points[
                    Math.Max(0, first - 1)..Math.Min(points.Count, points.FindLastIndex(Frame.Shows) + 2)
                ];
            }
        }
    }

    private Contour? FindGaps()
    {
        if (Contours.All(set => set.Map.Receivers.Gaps is null))
        {
            return null;
        }

        var grid = Contours[0].Grid;
        float[] isGap =
        [
            .. Enumerable
                .Range(0, grid.Columns * grid.Rows)
                .Select(i => Contours.Any(set => set.Map.Receivers.IsGap(i)) ? 1f : 0),
        ];
        return grid.Points().Where((_, i) => isGap[i] > 0).Any(Frame.Shows) ? Isolines.Trace(grid, isGap, 0.5) : null;
    }

    private List<MapStrip> FindStrips()
    {
        List<MapStrip> strips = [];
        foreach (var runway in Airport.Runways)
        {
            var own = new MapStrip(runway.Name, Airport.Plane.ToLocal(runway.Start), Airport.Plane.ToLocal(runway.End));
            int opposite = strips.FindIndex(other =>
                (other.Start - own.End).GroundLength < SameStripM && (other.End - own.Start).GroundLength < SameStripM
            );
            if (opposite < 0)
            {
                strips.Add(own);
            }
            else
            {
                strips[opposite] = strips[opposite] with { Name = $"{strips[opposite].Name}/{own.Name}" };
            }
        }

        return strips;
    }
}
