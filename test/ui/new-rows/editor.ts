// The plugin's page, as it would be built from a table with more rows.
import './rows';
import '../../../ui/editor';
