namespace BtbScheduler.Reports;

public enum OutputFormat
{
    Table,
    Csv,
    Json,

    /// <summary>CSV that Excel opens with its accents and ids intact.</summary>
    ExcelCsv,

    /// <summary>An xlsx workbook. It can only be saved.</summary>
    Workbook,

    /// <summary>iCalendar, for lists.</summary>
    Calendar,

    /// <summary>A page to print: notices for a list, or a briefing.</summary>
    Html,

    /// <summary>An SVG chart, map or picture.</summary>
    Chart,

    /// <summary>A model file.</summary>
    Model,

    /// <summary>A point for each row, for a GIS.</summary>
    GeoJson,
}
